"""From a letter or price sheet, as text or PDF, to a draft sheet.

The stages: `layout` gives lines, `clauses` finds the formulas, `mentions` finds every amount with
the words that say what it is, `drafting` binds the two, `sheet_text` writes the sheet, and
`doubts` says where a verdict must wait. No stage picks a value because it makes a price come out.
"""
