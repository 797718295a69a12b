"""`python -m golaypair_cli` is the `golaypair` command."""

from golaypair_cli.main import main

raise SystemExit(main())
