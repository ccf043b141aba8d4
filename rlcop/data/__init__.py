def named_problems(name): return None
