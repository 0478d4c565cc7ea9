"""The ephemeris, on NumPy arrays.

A `day` is Schlyter's day number: days from 2000 January 0.0. Vectors have the shape (3, n) and
are in au; matrices have the shape (3, 3, n).
"""
