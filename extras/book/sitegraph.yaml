options:
  properties:
    pdf: { description: Whether to typeset each book too., type: boolean }
    template: { description: A LaTeX file to put each book into., type: string }
