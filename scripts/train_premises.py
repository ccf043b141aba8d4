"""Makes the shipped premise selector from miz40-train: python scripts/train_premises.py [PROBLEMS]

Each problem has just the premises of a known proof, so nothing needs proving.
"""

import shutil
import sys

from rlcop.config.load import load_config
from rlcop.config.overrides import from_mapping
from rlcop.data.problems import find_problems
from rlcop.learning.model_folder import SHIPPED_MODELS, GuideModel, save_model
from rlcop.learning.runs.training import fit_ranker
from rlcop.logic.clock import UNTIMED
from rlcop.portfolio.assembly import create
from rlcop.portfolio.premise_selection import Selections
from rlcop.syntax.languages import read_problem

CONFIG = "premises: {name: joined, earlier_only: true}\nengine: instantiation\nclauses: {share: true}\n"

proofs = []
for file in find_problems(sys.argv[1:] or ["miz40-train"]):
    problem = read_problem(file.source(), UNTIMED)
    proofs.append(Selections(problem).dependency({premise.name for premise in problem.premises}))
config = load_config("library", from_mapping({"premises.earlier_only": True}))
part = fit_ranker(create(config, "premises", config.premises), config.premises.name, proofs)
shutil.rmtree(SHIPPED_MODELS / "mizar-premises", ignore_errors=True)
save_model(SHIPPED_MODELS / "mizar-premises", {"premises": GuideModel([], (part,))}, CONFIG)
