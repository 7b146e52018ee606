"""The pages that compute, as the browser runs them: what was typed in, HTML out."""
