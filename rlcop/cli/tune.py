"""rlcop tune"""

import argparse
from pathlib import Path

from rlcop.cli.options import positive
from rlcop.cli.table import format_table

HEADER = (
    "component",
    "learner",
    "examples",
    "training s",
    "scoring us",
    "train RMSE",
    "test RMSE",
    "settings",
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="a run that learned")
    parser.add_argument("--learner", action="append", metavar="NAME", help="tune this one (default: all)")
    parser.add_argument(
        "--trials", type=positive, default=6, metavar="N", help="settings to try for each (default: 6)"
    )
    parser.add_argument(
        "--folds", type=positive, default=3, metavar="N", help="of cross-validation (default: 3)"
    )
    parser.add_argument("--config", metavar="FILE", help="the run's own config, if that names plugin files")
    parser.add_argument(
        "--out", metavar="FILE", type=Path, help="the config to write (default: DIR/tuned.yaml)"
    )


def execute(options: argparse.Namespace) -> int:
    from rlcop.config.load import load_variants
    from rlcop.experiments.tune import tune

    plugins = load_variants(options.config)[0].config.plugins if options.config else ()
    out = options.out or options.folder / "tuned.yaml"
    trials = tune(options.folder, out, options.learner, options.trials, options.folds, plugins)
    rows = [
        [
            *(trial.role, trial.learner, f"{trial.examples:,}"),
            *(f"{trial.training_seconds:.2f}", f"{trial.scoring_seconds * 1e6:.1f}"),
            *(f"{trial.train_rmse:.3f}", f"{trial.test_rmse:.3f}"),
            " ".join(f"{key}={value}" for key, value in trial.settings.items()),
        ]
        for trial in trials
    ]
    print(format_table(HEADER, rows))
    print(f"The best settings are in {out}")
    return 0
