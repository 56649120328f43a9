"""`python -m skerry` is the `skerry` command."""

from ._launcher import main

main()
