# stoscf optimize examples/formaldehyde.yaml --vary geometry -o best.yaml
# stoscf report best.h5
title: Formaldehyde, from a rough geometry to its infrared spectrum
molecule:
  units: angstrom
  atoms:
    - C 0  0     0
    - O 0  0     1.25
    - H 0  0.95 -0.55
    - H 0 -0.95 -0.55
basis: stoscf-2z
integrals: {cholesky: 1.0e-5}
properties: [frequencies, quadrupole, polarizability]
