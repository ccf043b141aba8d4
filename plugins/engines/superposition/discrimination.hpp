// A perfect discrimination tree (McCune, 1992): finds the stored patterns of which a term is an instance.
// A key is a pair of terms, whose second may be null. Its variables are numbered as they first occur.
#pragma once

#include "terms.hpp"

namespace superposition {

template <class Item>
class DiscriminationTree {
  public:
    Term* values[MOST_VARIABLES];  // of the pattern's variables, while an item is visited

    bool empty() const { return root.edges.empty(); }

    void insert(const Term* first, const Term* second, Item item, uint32_t date) {
        Node* node = &root;
        for (int label : labels(first, second)) {
            auto edge = place(*node, label);
            if (edge == node->edges.end() || edge->label != label)
                edge = node->edges.insert(edge, Edge{label, 0, std::make_unique<Node>()});
            edge->newest = std::max(edge->newest, date);
            node = edge->node.get();
        }
        node->items.push_back(item);
    }

    void remove(const Term* first, const Term* second, Item item) {
        remove(root, labels(first, second), 0, item);
    }

    // Visits items until one is accepted. It may pass over those that are no newer than `date`.
    template <class Accept>
    bool find(Term* first, Term* second, uint32_t date, Accept accept) {
        if (first->size + (second ? second->size : 0) > LARGEST) return false;
        pending[0] = second ? second : first;
        pending[1] = first;
        since = date;
        return visit(root, second ? 2 : 1, 0, accept);
    }

  private:
    struct Node;

    struct Edge {
        int32_t label;
        uint32_t newest;
        std::unique_ptr<Node> node;
    };

    struct Node {
        std::vector<Edge> edges;  // by label, so variables are first
        std::vector<Item> items;
    };

    Node root;
    Term* pending[LARGEST + 2];  // the subterms that are still to match, the next one last
    uint32_t since = 0;

    static auto place(Node& node, int label) {
        return std::partition_point(node.edges.begin(), node.edges.end(),
                                    [&](const Edge& edge) { return edge.label < label; });
    }

    static void spell(const Term* term, std::vector<int>& out) {
        out.push_back(term->head);
        for (const Term* argument : *term) spell(argument, out);
    }

    static std::vector<int> labels(const Term* first, const Term* second) {
        std::vector<int> out;
        spell(first, out);
        if (second) spell(second, out);
        return out;
    }

    static void remove(Node& node, const std::vector<int>& path, size_t at, Item item) {
        if (at == path.size()) {
            auto found = std::find(node.items.begin(), node.items.end(), item);
            assert(found != node.items.end());
            node.items.erase(found);
            return;
        }
        auto edge = place(node, path[at]);
        assert(edge != node.edges.end() && edge->label == path[at]);
        remove(*edge->node, path, at + 1, item);
        if (edge->node->edges.empty() && edge->node->items.empty()) node.edges.erase(edge);
    }

    // It leaves `pending` below `top` as it was.
    template <class Accept>
    bool visit(Node& node, int top, int bound, Accept& accept) {
        if (!top) {
            for (const Item& item : node.items)
                if (accept(item)) return true;
            return false;
        }
        Term* term = pending[top - 1];
        const Edge *edge = node.edges.data(), *end = edge + node.edges.size();
        for (; edge != end && edge->label < 0; edge++) {
            int number = ~edge->label;
            assert(number <= bound);
            if (edge->newest <= since || (number < bound && values[number] != term)) continue;
            values[number] = term;
            if (visit(*edge->node, top - 1, bound + (number == bound), accept)) return true;
            pending[top - 1] = term;
        }
        if (term->is_variable()) return false;
        if (end - edge > 8) edge = node.edges.data() + (place(node, term->head) - node.edges.begin());
        while (edge != end && edge->label < term->head) edge++;
        if (edge == end || edge->label != term->head || edge->newest <= since) return false;
        for (int i = 0; i < term->arity; i++) pending[top - 1 + i] = term->arguments[term->arity - 1 - i];
        bool found = visit(*edge->node, top - 1 + term->arity, bound, accept);
        pending[top - 1] = term;
        return found;
    }
};

}  // namespace superposition
