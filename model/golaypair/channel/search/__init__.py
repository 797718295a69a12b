"""The second stage: finds the starts of the bursts in a signal."""
