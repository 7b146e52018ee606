"""The public functions. They take what users have, such as ids, paths and text, and run a job."""
