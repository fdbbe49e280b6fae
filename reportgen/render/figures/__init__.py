"""Figures as SVG: one module for each kind of study, and what they share."""
