// The strategy of a search. params.py explains each setting, and lists the names of each enum in this order.
#pragma once

#include <cstddef>

namespace superposition {

enum Preference { NO_SELECTION, SMALLEST, LARGEST_ONE, SPECIFIC, GROUND_FIRST, RAREST, FEWEST_PARTNERS };
enum Exemption { NO_EXEMPTION, ONE_MAXIMAL, POSITIVE_MAXIMAL, HORN_CLAUSES, NON_GOALS };
enum Queue { BY_AGE, BY_SIZE, BY_GOAL, BY_SUPPORT, BY_LIKENESS, BY_SHARING, BY_LENGTH, BY_SCORE, QUEUES };

struct Settings {
    Preference selection;
    Exemption exempt;
    int shares[QUEUES];  // of the turns
    size_t most_waiting, examples;
    int joinability, sampled_orders;
    float variable_weight, goal_weight, larger_side, positive_weight;
    float literal_cost, depth_cost, distance_cost, scored, reach;
    bool lpo, any_sign, inputs_first, only_support, keep_joinable, prime, orphans;
    bool rewriting, backward_rewriting, subsumption, backward_subsumption, subsumption_resolution;
    bool unit_resolution, condensation, inlining, permutations;
};

}  // namespace superposition
