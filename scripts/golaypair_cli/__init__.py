"""The `golaypair` command: arguments, file formats, plots and export."""
