import gc


def run() -> None:
    """The command, as a process of its own. Collecting garbage as it starts and ends would only cost time."""
    gc.set_threshold(5_000_000)
    from rlcop.cli import main

    code = main()
    gc.freeze()
    raise SystemExit(code)


if __name__ == "__main__":
    run()
