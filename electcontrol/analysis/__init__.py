"""Questions built on the solvers: control goals, margins, explanations and graph parameters."""
