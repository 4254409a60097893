"""The one reader of users' files, however they were saved. Every refusal is a ``cheq.problems.InvalidInputError``."""
