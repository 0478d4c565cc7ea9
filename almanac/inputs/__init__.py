"""TOML and element files in, validated and frozen records out."""
