"""Terms as trees, the Knuth-Bendix order, and rewriting.

A variable is an int. Any other term is a tuple: its symbol's rank in the precedence, and its arguments. The
symbol of rank 0 is the greatest, and weighs nothing; it must be unary.
"""

cdef enum:
    MOST_VARIABLES = 128  # of two equations together
    LARGEST = 400  # symbols; a rewrite that gives more is not made


cpdef int size(term) except -1:
    cdef int total = 1
    cdef Py_ssize_t i
    if type(term) is tuple:
        for i in range(1, len(<tuple>term)):
            total += size((<tuple>term)[i])
            if total > LARGEST:
                break
    return total


cdef int weigh(term, int sign, int* counts) except -1:
    cdef Py_ssize_t i
    if type(term) is not tuple:
        counts[<unsigned>term % MOST_VARIABLES] += sign
        return 1
    cdef int total = (<tuple>term)[0] != 0
    for i in range(1, len(<tuple>term)):
        total += weigh((<tuple>term)[i], sign, counts)
    return total


cpdef bint greater(first, second) except -1:
    cdef int[MOST_VARIABLES] counts
    cdef Py_ssize_t i
    if type(first) is not tuple:
        return False
    for i in range(MOST_VARIABLES):
        counts[i] = 0
    cdef int difference = weigh(first, 1, counts) - weigh(second, -1, counts)
    for i in range(MOST_VARIABLES):
        if counts[i] < 0:
            return False
    if difference or type(second) is not tuple:
        return difference >= 0
    if first[0] != second[0]:
        return first[0] < second[0]
    for i in range(1, len(first)):
        if first[i] != second[i]:
            return greater(first[i], second[i])
    return False


cpdef bint match(pattern, term, dict bindings) except -1:
    cdef Py_ssize_t i
    if type(pattern) is not tuple:
        bound = bindings.setdefault(pattern, term)
        return bound is term or bound == term
    if type(term) is not tuple or (<tuple>pattern)[0] != (<tuple>term)[0]:
        return False
    for i in range(1, len(<tuple>pattern)):
        if not match((<tuple>pattern)[i], (<tuple>term)[i], bindings):
            return False
    return True


cdef bint may_match(tuple pattern, term) except -1:
    """By the symbols alone, which needs no bindings."""
    cdef Py_ssize_t i
    if type(term) is not tuple or pattern[0] != (<tuple>term)[0]:
        return False
    for i in range(1, len(pattern)):
        if type(pattern[i]) is tuple and not may_match(<tuple>pattern[i], (<tuple>term)[i]):
            return False
    return True


cpdef substitute(term, dict bindings):
    if type(term) is not tuple:
        return bindings.get(term, term)
    return ((<tuple>term)[0], *[substitute(part, bindings) for part in (<tuple>term)[1:]])


cpdef renamed(term, dict numbers, int first):
    """With its variables numbered in order from `first`."""
    if type(term) is not tuple:
        return numbers.setdefault(term, first + len(numbers))
    return ((<tuple>term)[0], *[renamed(part, numbers, first) for part in (<tuple>term)[1:]])


cdef bint occurs(variable, term) except -1:
    if type(term) is not tuple:
        return term == variable
    for part in (<tuple>term)[1:]:
        if occurs(variable, part):
            return True
    return False


cpdef dict unify(first, second):
    """None if there is no unifier, or only a very large one."""
    cdef dict bindings = {}
    cdef list pairs = [(first, second)]
    while pairs:
        a, b = pairs.pop()
        if type(a) is not tuple:
            a = bindings.get(a, a)
        if type(b) is not tuple:
            b = bindings.get(b, b)
        if type(a) is tuple and type(b) is tuple:
            if a[0] != b[0]:
                return None
            pairs += zip(a[1:], b[1:])
        elif a != b:
            a, b = (b, substitute(a, bindings)) if type(a) is tuple else (a, substitute(b, bindings))
            if size(b) > LARGEST or occurs(a, b):
                return None
            for variable, term in bindings.items():
                bindings[variable] = substitute(term, {a: b})
                if size(bindings[variable]) > LARGEST:
                    return None
            bindings[a] = b
    return bindings


cpdef tuple rewrite_once(term, dict rules):
    """The term after one innermost rewrite, and the rule's source. None if it is in normal form.

    `rules` has, by top symbol, each rule's sides, whether the left is always the greater, and its source.
    """
    cdef Py_ssize_t i
    if type(term) is not tuple:
        return None
    for i in range(1, len(<tuple>term)):
        if (found := rewrite_once((<tuple>term)[i], rules)) is not None:
            return term[:i] + (found[0],) + term[i + 1:], found[1]
    return rewrite_top(term, rules)


cdef tuple rewrite_top(tuple term, dict rules):
    cdef tuple rule
    cdef dict bindings
    for rule in rules.get(term[0], ()):
        if may_match(rule[0], term) and match(rule[0], term, bindings := {}):
            result = substitute(rule[1], bindings)
            if size(result) <= LARGEST and (rule[2] or greater(term, result)):
                return result, rule[3]
    return None


def normal_form(term, dict rules):
    """It stops early rather than run long."""
    cdef int fuel = 1000
    return normalise(term, rules, &fuel)


cdef normalise(term, dict rules, int* fuel):
    while type(term) is tuple and fuel[0] > 0:
        fuel[0] -= 1
        term = ((<tuple>term)[0], *[normalise(part, rules, fuel) for part in (<tuple>term)[1:]])
        if (found := rewrite_top(term, rules)) is None:
            break
        term = found[0]
    return term


def overlaps(left, right, target):
    """Each way to put `right` for a subterm of `target` that unifies with `left`, and its unifier."""
    cdef Py_ssize_t i
    if type(target) is not tuple:
        return []
    bindings = unify(left, target) if type(left) is not tuple or left[0] == target[0] else None
    found = [] if bindings is None else [(right, bindings)]
    for i in range(1, len(target)):
        for new, unifier in overlaps(left, right, target[i]):
            found.append((target[:i] + (new,) + target[i + 1:], unifier))
    return found
