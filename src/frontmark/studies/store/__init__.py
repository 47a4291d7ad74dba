"""The stored runs of studies (docs/workflow.md): each is computed once, kept, and never overwritten."""
