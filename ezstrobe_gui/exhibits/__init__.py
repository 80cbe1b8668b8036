"""Tables, plots and words as plain data, and their text and spreadsheet forms."""
