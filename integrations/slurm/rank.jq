# Reports in, the best first. Each figure only breaks the ties of those before it.
[ inputs
  | { seed,
      missing: (.agents - .arrived),
      warnings: (.findings | map(select(.severity == "warning")) | length),
      overlapShare,
      insideBand: (.crowds | map(.insideBand) | min // 1) }
]
| sort_by(.missing, .warnings, .overlapShare, -.insideBand, .seed)
