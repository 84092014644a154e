"""Microsoft.Analytics.Samples.Formats, and the operators of Cognition that only move bytes."""
