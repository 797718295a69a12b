"""Measures golay_receiver on made-up traffic, for its page and its tests."""
