"""Parametric features. Module, class and property names are part of the document format.

They import the engine only when they compute, so that a document opens, and keeps its features,
on a machine without scipy.
"""
