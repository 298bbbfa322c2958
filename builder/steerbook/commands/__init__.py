"""One module for each public verb, and what they share: finding files, and running a job over many."""
