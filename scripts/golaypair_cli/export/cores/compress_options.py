"""The options of `export --core compress`, which are the correlator's."""

from golaypair_cli.export.cores.corr_options import OPTIONS

__all__ = ["OPTIONS"]
