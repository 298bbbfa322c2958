"""Reports, exports and marked copies. Users' text stays text in all of them."""
