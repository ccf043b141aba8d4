// Unit subsumption and unit deletion: an active unit makes its instances true, and their complements false.
#pragma once

#include "discrimination.hpp"
#include "unification.hpp"

namespace superposition {

class Units : Context {
  public:
    struct Found {
        Clause* clause = nullptr;
        Literal instance;  // of its literal
    };

    explicit Units(Context context) : Context(context), renamer(terms) {}

    void insert(Clause* clause) {
        for_keys(clause, [](Tree& tree, auto... key_and_item) { tree.insert(key_and_item..., 1); });
    }

    void remove(Clause* clause) {
        for_keys(clause, [](Tree& tree, auto... key_and_item) { tree.remove(key_and_item...); });
    }

    // One that decides the literal. An equation also holds where its sides differ only by one that does.
    Found deciding(const Literal& literal) {
        if (!literal.is_equation()) return find(atoms, literal.sides[0], nullptr, TRUTH);
        Term *left = literal.sides[0], *right = literal.sides[1];
        if (Found found = find(disequations, left, right, literal.sort); found.clause) return found;
        for (int sort = literal.sort; !equations.empty();) {
            if (Found found = find(equations, left, right, sort); found.clause) return found;
            if (left->head != right->head || left->is_variable()) break;
            int differing = 0, place = 0;
            for (int i = 0; i < left->arity; i++)
                if (left->arguments[i] != right->arguments[i]) {
                    differing++;
                    place = i;
                }
            if (differing != 1) break;
            left = left->arguments[place];
            right = right->arguments[place];
            if (left->is_variable() && right->is_variable()) break;  // their sort is not at hand
            sort = terms.sort(left->is_variable() ? right : left);
        }
        return {};
    }

  private:
    using Item = std::pair<Clause*, bool>;  // whether its sides are turned round
    using Tree = DiscriminationTree<Item>;

    Unifier renamer;
    Tree atoms, equations, disequations;

    template <class Do>
    void for_keys(Clause* clause, Do action) {
        const Literal& literal = clause->literals[0];
        Tree& tree = !literal.is_equation() ? atoms : literal.positive ? equations : disequations;
        for (int turned = 0; turned <= literal.is_equation(); turned++) {
            renamer.clear();
            Term* first = renamer.apply(literal.sides[turned], 0);
            action(tree, first, literal.is_equation() ? renamer.apply(literal.sides[!turned], 0) : nullptr,
                   Item{clause, turned});
        }
    }

    Found find(Tree& tree, Term* first, Term* second, int sort) {
        Found found;
        if (tree.empty()) return found;
        tree.find(first, second, 0, [&](Item item) {
            const Literal& own = item.first->literals[0];
            if (own.sort != sort) return false;
            found = {item.first,
                     item.second ? own.with(second, first) : own.with(first, second ? second : terms.truth)};
            return true;
        });
        return found;
    }
};

}  // namespace superposition
