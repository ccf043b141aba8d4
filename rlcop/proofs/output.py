"""The SZS lines around an answer."""


def szs_status(status: str, problem: str) -> str:
    return f"% SZS status {status} for {problem}\n"


def szs_block(form: str, problem: str, text: str) -> str:
    return f"% SZS output start {form} for {problem}\n{text}% SZS output end {form} for {problem}\n"
