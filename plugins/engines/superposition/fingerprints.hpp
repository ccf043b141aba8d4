// Fingerprint indexing (Schulz, 2012): finds the stored terms that may unify with a term, or be its
// instances. A fingerprint has a few bits for the symbol at each of sixteen positions, so one test compares
// them all.
#pragma once

#include <unordered_map>

#include "clauses.hpp"

namespace superposition {

struct Fingerprint {
    uint64_t symbols = 0;
    uint64_t known = ~uint64_t(0);  // not at a variable, or below one

    explicit Fingerprint(const Term* term) { sample(term, 0, POSITIONS); }

    bool may_unify(const Fingerprint& other) const {
        return !((symbols ^ other.symbols) & known & other.known);
    }
    bool may_match(const Fingerprint& instance) const {
        return !(((symbols ^ instance.symbols) | ~instance.known) & known);
    }

  private:
    // The positions in prefix order: each is an argument of the one above, with so many positions below it.
    static constexpr int POSITIONS = 16;
    static constexpr int ARGUMENT[POSITIONS] = {0, 0, 0, 1, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1, 2, 3};
    static constexpr int BELOW[POSITIONS] = {6, 2, 0, 0, 2, 0, 0, 6, 2, 0, 0, 2, 0, 0, 0, 0};

    void sample(const Term* term, int from, int to) {
        for (int at = from; at < to; at += 1 + BELOW[at]) {
            if (ARGUMENT[at] >= term->arity) continue;
            const Term* argument = term->arguments[ARGUMENT[at]];
            if (argument->is_variable()) {
                known &= ~(((uint64_t(1) << 4 * (1 + BELOW[at])) - 1) << 4 * at);
            } else {
                symbols |= uint64_t(1 + argument->head % 15) << 4 * at;
                sample(argument, at + 1, at + 1 + BELOW[at]);
            }
        }
    }
};

struct Occurrence {
    Clause* clause;
    uint16_t literal;
    uint8_t side;
};

using Occurrences = std::vector<Occurrence>;

// A visitor gets a term and its occurrences. If it says that the term was of use, those of clauses that are
// no longer active are forgotten.
class FingerprintIndex {
  public:
    // A variable is filed under the complement of its sort.
    void insert(Term* term, int sort, Occurrence occurrence) {
        Bucket& bucket = bucket_of(term->is_variable() ? ~sort : term->head);
        auto [place, is_new] = bucket.places.try_emplace(term, bucket.entries.size());
        if (is_new) {
            bucket.fingerprints.emplace_back(term);
            bucket.entries.push_back({term, {}});
        }
        bucket.entries[place->second].occurrences.push_back(occurrence);
    }

    template <class Visit>
    void unifiable(const Term* term, int sort, const Terms& terms, Visit visit) {
        Fingerprint own(term);
        auto fits = [own](const Fingerprint& other) { return own.may_unify(other); };
        auto any = [](const Fingerprint&) { return true; };
        scan(bucket_of(~sort), any, visit);
        if (!term->is_variable()) return scan(bucket_of(term->head), fits, visit);
        for (size_t head = 0; head < terms.symbols.size(); head++)
            if (terms.symbols[head].sort == sort) scan(bucket_of(head), any, visit);
    }

    template <class Visit>
    void instances(const Term* term, Visit visit) {
        assert(!term->is_variable());
        Fingerprint own(term);
        auto fits = [own](const Fingerprint& other) { return own.may_match(other); };
        scan(bucket_of(term->head), fits, visit);
    }

  private:
    struct Entry {
        Term* term;
        Occurrences occurrences;
    };

    struct Bucket {
        std::vector<Fingerprint> fingerprints;
        std::vector<Entry> entries;
        std::unordered_map<const Term*, size_t> places;
    };

    std::vector<std::unique_ptr<Bucket>> buckets;

    Bucket& bucket_of(int key) {
        size_t at = key < 0 ? 2 * ~key + 1 : 2 * key;
        if (buckets.size() <= at) buckets.resize(at + 1);
        if (!buckets[at]) buckets[at] = std::make_unique<Bucket>();
        return *buckets[at];
    }

    template <class Fits, class Visit>
    static void scan(Bucket& bucket, Fits fits, Visit& visit) {
        for (size_t at = bucket.fingerprints.size(); at-- > 0;) {
            if (!fits(bucket.fingerprints[at])) continue;
            Entry& entry = bucket.entries[at];
            if (visit(entry.term, entry.occurrences) && forget_inactive(entry.occurrences)) erase(bucket, at);
        }
    }

    static bool forget_inactive(Occurrences& all) {
        auto inactive = [](const Occurrence& one) { return !one.clause->active; };
        all.erase(std::remove_if(all.begin(), all.end(), inactive), all.end());
        return all.empty();
    }

    static void erase(Bucket& bucket, size_t at) {
        bucket.places[bucket.entries.back().term] = at;
        bucket.places.erase(bucket.entries[at].term);
        std::swap(bucket.entries[at], bucket.entries.back());
        bucket.fingerprints[at] = bucket.fingerprints.back();
        bucket.entries.pop_back();
        bucket.fingerprints.pop_back();
    }
};

}  // namespace superposition
