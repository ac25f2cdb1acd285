"""From a key and a folder of answer files to a table of marks."""
