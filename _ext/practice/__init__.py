"""The practice problems, and the folds over solutions and answers."""
