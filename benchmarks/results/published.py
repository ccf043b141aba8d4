"""The figures of Kaliszyk, Urban, Michalewski and Olšák, Reinforcement Learning of Theorem Proving, 2018."""

M2K_UNGUIDED = {"mlcop": "876", "bare": "434", "uct": "770", "puct": "about as `uct`"}
M2K_LONGER = {2_000_000: 1003, 4_000_000: 1034}
# Iterations 0 to 20.
M2K_LEARNING = {
    "policy-only": (
        *(770, 974, 1008, 1028, 1053, 1066, 1054, 1058, 1059, 1075, 1070),
        *(1074, 1079, 1077, 1080, 1075, 1075, 1087, 1071, 1076, 1075),
    ),
    "value-only": (
        *(770, 809, 818, 821, 821, 818, 824, 856, 831, 842, 826),
        *(832, 830, 825, 832, 828, 820, 825, 825, 831, 815),
    ),
    "policy-value": (
        *(770, 1037, 1110, 1166, 1179, 1182, 1198, 1196, 1193, 1212, 1210),
        *(1206, 1217, 1204, 1219, 1223, 1225, 1224, 1217, 1226, 1235),
    ),
}
M2K_SWAPS = {"policy": 1182, "value": 1144}
# Minutes of training, and the RMSE on training and on test examples.
LEARNERS = {"xgboost": (19, 0.99, 2.89), "liblinear": (37, 0.83, 16.31)}

MIZ40_TEST_SIZE = 3252
MIZ40_UNGUIDED = {"mlcop": 1143, "bare": 431}
MIZ40_LEARNING = (804, 1354, 1519, 1566, 1595, 1624, 1586, 1582, 1591, 1577, 1621)
MIZ40_GAINED, MIZ40_LOST = 577, 96
MIZ40_EXAMPLES = ("t10_toprealc", "t28_waybel_0", "t34_funcop_1")
