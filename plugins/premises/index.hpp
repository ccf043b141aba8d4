// An inverted index of a library's formulas and proofs. For a theorem it finds the candidate premises, and
// says what speaks for each. That work is bounded, so it does not grow with the library.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <unordered_map>
#include <vector>

namespace premises {

using Id = uint32_t;
using Ids = std::vector<Id>;

// The lowest two bits of a feature's hash. A part is an atom, or a side of an equation.
enum Kind { SYMBOL, PATH, TERM, END_OF_PART };
constexpr size_t HEADER = 3;  // a description begins with its symbols, atoms and variables, in numbers
constexpr Id END = UINT32_MAX;

struct Formula {
    Ids features;  // each once
    Ids parts;     // the symbols and paths of each, and then END
    Ids premises;  // of its proof
    Ids users;     // in order
    bool proved = false;
    float counts[HEADER];
    float length = 0;        // of its vector of rarities
    size_t measured_at = 0;  // the size of the library then
};

struct Feature {
    Kind kind;
    Ids formulas;  // in order
    float log_count = 0;
    float presence = 0;  // 1 in the goal; otherwise the chance of the best premise that has it
};

// What the current theorem makes of a formula.
struct Standing {
    float product = 0, votes = 0, nearest_user = 0, companions = 0, below = 0;
    bool touched = false, candidate = false;
};

class Index {
  public:
    std::vector<Formula> formulas;
    Ids candidates, neighbours;

    void add(const uint32_t* hashes, size_t size) {
        if (size < HEADER) throw std::invalid_argument("a formula's description is cut short");
        Id number = formulas.size();
        Formula& formula = formulas.emplace_back();
        std::copy(hashes, hashes + HEADER, formula.counts);
        for (size_t i = HEADER; i < size; i++) {
            Kind kind = Kind(hashes[i] & 3);
            Id id = kind == END_OF_PART ? END : ids.try_emplace(hashes[i], ids.size()).first->second;
            if (kind != TERM) formula.parts.push_back(id);
            if (id == END) continue;
            if (id == features.size()) features.push_back({kind});
            Feature& feature = features[id];
            if (!feature.formulas.empty() && feature.formulas.back() == number) continue;
            feature.formulas.push_back(number);
            feature.log_count = std::log(float(feature.formulas.size()));
            formula.features.push_back(id);
        }
        standings.emplace_back();
        log_size = std::log(formulas.size() + 1.0f);
    }

    void learn(Id theorem, const Ids& premises) {
        for (Id premise : premises) formulas.at(premise);
        for (Id premise : formulas.at(theorem).premises) {
            Ids& users = formulas[premise].users;
            users.erase(std::find(users.begin(), users.end(), theorem));
        }
        formulas[theorem].premises = premises;
        formulas[theorem].proved = true;
        for (Id premise : premises) {
            Ids& users = formulas[premise].users;
            users.insert(std::lower_bound(users.begin(), users.end(), theorem), theorem);
            if (std::find(popular.begin(), popular.end(), premise) == popular.end()) popular.push_back(premise);
        }
        keep_best(popular, POPULAR, [&](Id one) { return float(formulas[one].users.size()); });
        latest_proof = std::max(latest_proof, theorem);
    }

    // The proofs of formulas from the horizon on are hidden, and so is the theorem's own.
    void begin(Id theorem, const uint8_t* allowed, size_t end, Id horizon) {
        formulas.at(theorem);
        forget();
        goal = theorem;
        this->allowed.assign(allowed, allowed + std::min(end, formulas.size()));
        this->horizon = horizon;
        for (Id id : formulas[goal].features) {
            mark(id, 1);
            float weight = square(rarity(id));
            for (Id other : around(features[id].formulas, WINDOW)) touch(other).product += weight;
        }
        Ids alike = touched;
        auto likeness = [&](Id one) { return this->likeness(one); };
        neighbours.clear();
        for (Id one : alike)
            if (one != goal && one < horizon) neighbours.push_back(one);
        vote();
        keep_best(neighbours, NEIGHBOURS, likeness);
        alike.erase(std::remove_if(alike.begin(), alike.end(), [&](Id one) { return !may_use(one); }), alike.end());
        Ids covered = alike;
        keep_best(alike, ALIKE, likeness);
        keep_best(covered, COVERED, [&](Id one) { return standings[one].product / square(length(one)); });
        best_likeness = alike.empty() ? 0 : likeness(alike[0]);
        for (const Ids* some : {&alike, &covered, &popular})
            for (Id one : *some) offer(one);
        for (size_t age = 1; age <= std::min(LATEST, this->allowed.size()); age++) {
            Id one = this->allowed.size() - age;
            offer(one);
            if (shows_proof(one))
                for (Id premise : formulas[one].premises) offer(premise);
        }
    }

    float likeness(Id one) { return standings[one].product / (length(one) * length(goal)); }

    // boosted.py names these signals, in this order.
    void first_signals(Id one, float* out) {
        const Formula& formula = formulas.at(one);
        float shared = 0, whole_terms = 0, rarest_shared = 0, place = 0;
        for (Id id : formula.features) {
            if (features[id].presence < 1) continue;
            shared += square(rarity(id));
            if (features[id].kind == TERM) whole_terms = std::max(whole_terms, rarity(id));
            if (features[id].kind != SYMBOL || rarity(id) <= rarest_shared) continue;
            rarest_shared = rarity(id);
            place = before(features[id].formulas, one);
        }
        float uses = 0, unused_for = age(one), user_likeness = 0, near_users = 0;
        uses = before(formula.users, horizon) - (goal < horizon && has(formula.users, goal));
        for (Id user : around(formula.users, USERS)) {
            if (!shows_proof(user)) continue;
            unused_for = std::min(unused_for, age(user));
            user_likeness += likeness(user);
            near_users++;
        }
        Cover cover = covered(formula, 1);
        const Standing& standing = standings[one];
        float seen = std::min(horizon, latest_proof + 1);
        for (float signal : {
                 shared / (length(one) * length(goal)), shared / square(length(one)), shared / square(length(goal)),
                 whole_terms, rarest_shared, std::log1p(place), cover.share, cover.missing, cover.rarest_missing,
                 cover.best_whole_part, cover.best_part, cover.whole_parts, std::log1p(300 * standing.votes),
                 standing.nearest_user, std::log1p(uses), uses / (std::max(seen - one, 0.0f) + 30),
                 user_likeness / (near_users + 0.5f), std::log1p(age(one)), std::log1p(unused_for),
                 std::log1p(formula.counts[0]), formula.counts[1], formula.counts[2], float(shows_proof(one)),
                 std::log1p(formulas[goal].counts[0]), best_likeness, best_voter,
                 std::log1p(std::clamp(seen - goal - 1, 0.0f, 500.0f))})
            *out++ = signal;
    }

    // A premise is often needed for the sake of another. So the best so far bring further candidates.
    void follow(const Ids& best, const std::vector<float>& chances) {
        Ids brought;
        for (size_t i = 0; i < best.size(); i++) {
            const Formula& formula = formulas.at(best[i]);
            float chance = chances.at(i);
            for (Id id : formula.features) {
                if (features[id].kind == SYMBOL && features[id].presence == 0) brought.push_back(id);
                mark(id, std::clamp(chance, 1e-6f, 0.99f));
            }
            auto users = around(formula.users, USERS);
            for (Id user : users)
                for (Id premise : shows_proof(user) ? formulas[user].premises : none)
                    if (premise != best[i]) recommend(premise).companions += chance / (users.size() + 1);
            for (Id premise : shows_proof(best[i]) ? formula.premises : none) recommend(premise).below += chance;
        }
        keep_best(brought, BROUGHT, [&](Id id) { return rarity(id) * std::sqrt(features[id].presence); });
        for (Id id : brought) {
            const Ids& having = features[id].formulas;
            for (size_t i = 0; i < std::min(having.size(), DEFINING); i++) offer(having[i]);
            for (Id one : around(having, DEFINING)) offer(one);
        }
    }

    void second_signals(Id one, float* out) {
        const Formula& formula = formulas.at(one);
        float least = 1, link = 0, place = 0;
        for (Id id : formula.features) {
            const Feature& feature = features[id];
            if (feature.kind != SYMBOL) continue;
            least = std::min(least, feature.presence);
            if (feature.presence == 1 || feature.presence * rarity(id) <= link) continue;
            link = feature.presence * rarity(id);
            place = before(feature.formulas, one);
        }
        Cover cover = covered(formula, LIKELY);
        const Standing& standing = standings[one];
        for (float signal : {least, link, std::log1p(place), cover.share, cover.missing, cover.best_whole_part,
                             cover.best_part, std::log1p(30 * standing.companions), standing.below})
            *out++ = signal;
    }

  private:
    static constexpr size_t WINDOW = 500;  // of a feature's formulas, so many count on each side of the goal
    static constexpr size_t USERS = 12, NEIGHBOURS = 16, VOTERS = 100, BROUGHT = 24, DEFINING = 5;
    static constexpr size_t ALIKE = 250, COVERED = 200, POPULAR = 48, LATEST = 40;  // candidates of each kind
    static constexpr float LIKELY = 0.04f;

    struct Cover {
        float share = 0, missing = 0, rarest_missing = 0, best_whole_part = 0, best_part = 0, whole_parts = 0;
    };
    struct Range {
        const Id *first, *last;
        const Id* begin() const { return first; }
        const Id* end() const { return last; }
        size_t size() const { return last - first; }
    };

    std::unordered_map<uint32_t, Id> ids;
    std::vector<Feature> features;
    std::vector<Standing> standings;
    std::vector<uint8_t> allowed;
    Ids popular, touched, marked;
    const Ids none;
    Id goal = 0, horizon = 0, latest_proof = 0;
    float log_size = 0, best_likeness = 0, best_voter = 0;

    static float square(float value) { return value * value; }
    static bool has(const Ids& sorted, Id one) { return std::binary_search(sorted.begin(), sorted.end(), one); }
    static size_t before(const Ids& sorted, Id one) {
        return std::lower_bound(sorted.begin(), sorted.end(), one) - sorted.begin();
    }

    template <class Worth>
    static void keep_best(Ids& some, size_t most, Worth worth) {
        std::vector<std::pair<float, Id>> rated;
        for (Id one : some) rated.emplace_back(-worth(one), one);
        most = std::min(most, rated.size());
        std::nth_element(rated.begin(), rated.begin() + most, rated.end());
        std::sort(rated.begin(), rated.begin() + most);
        some.resize(most);
        for (size_t i = 0; i < most; i++) some[i] = rated[i].second;
    }

    float rarity(Id id) const { return log_size - features[id].log_count + 0.01f; }
    float age(Id one) const { return std::abs(float(allowed.size()) - float(one)); }
    bool may_use(Id one) const { return one < allowed.size() && allowed[one] && one != goal; }
    bool shows_proof(Id one) const { return formulas[one].proved && one < horizon && one != goal; }

    Range around(const Ids& sorted, size_t reach) const {
        size_t middle = before(sorted, allowed.size());
        size_t last = std::min(before(sorted, horizon), middle + reach);
        return {sorted.data() + std::min(last, middle - std::min(middle, reach)), sorted.data() + last};
    }

    // Rarities drift slowly, so it is measured again only once the library has grown by a twentieth.
    float length(Id one) {
        Formula& formula = formulas[one];
        if (formulas.size() > formula.measured_at + formula.measured_at / 20) {
            float sum = 1e-6f;
            for (Id id : formula.features) sum += square(rarity(id));
            formula.length = std::sqrt(sum);
            formula.measured_at = formulas.size();
        }
        return formula.length;
    }

    Standing& touch(Id one) {
        if (!standings[one].touched) touched.push_back(one);
        standings[one].touched = true;
        return standings[one];
    }

    void offer(Id one) {
        if (!may_use(one) || touch(one).candidate) return;
        standings[one].candidate = true;
        candidates.push_back(one);
    }

    Standing& recommend(Id one) {
        offer(one);
        return touch(one);
    }

    void mark(Id id, float presence) {
        if (features[id].presence == 0) marked.push_back(id);
        features[id].presence = std::max(features[id].presence, presence);
    }

    void forget() {
        for (Id one : touched) standings[one] = {};
        for (Id id : marked) features[id].presence = 0;
        touched.clear();
        marked.clear();
        candidates.clear();
    }

    // The likest proved theorems vote for their premises (Kaliszyk and Urban, MizAR 40 for Mizar 40).
    void vote() {
        Ids voters;
        for (Id one : neighbours)
            if (shows_proof(one)) voters.push_back(one);
        keep_best(voters, VOTERS, [&](Id one) { return likeness(one); });
        best_voter = voters.empty() ? 0 : likeness(voters[0]);
        float total = 1e-3f;
        for (Id voter : voters) total += square(likeness(voter));
        for (Id voter : voters)
            for (Id premise : formulas[voter].premises) {
                Standing& standing = recommend(premise);
                standing.votes += square(likeness(voter)) / total;
                standing.nearest_user = std::max(standing.nearest_user, likeness(voter));
            }
    }

    // A part whose symbols and paths are all present may well match a term.
    Cover covered(const Formula& formula, float needed) const {
        Cover cover;
        float all = 1e-6f, parts = 1e-6f;
        for (Id id : formula.features) {
            if (features[id].kind != SYMBOL) continue;
            all += rarity(id);
            if (features[id].presence >= needed) {
                cover.share += rarity(id);
            } else {
                cover.missing++;
                cover.rarest_missing = std::max(cover.rarest_missing, rarity(id));
            }
        }
        float present = 0, absent = 0;
        for (Id id : formula.parts) {
            if (id != END) {
                (features[id].presence >= needed ? present : absent) += rarity(id);
                continue;
            }
            if (absent == 0) cover.best_whole_part = std::max(cover.best_whole_part, std::log1p(present));
            cover.best_part = std::max(cover.best_part, present / (present + absent + 5));
            cover.whole_parts += absent == 0;
            parts++;
            present = absent = 0;
        }
        cover.share /= all;
        cover.whole_parts /= parts;
        return cover;
    }
};

}  // namespace premises
