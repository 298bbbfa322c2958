"""The page in the browser. Like the command line, it only takes requests in and shows what comes back."""
