# A StoScf input. `stoscf check FILE` shows what it would cost, and `stoscf FILE` runs it.
title: Water

molecule:
  units: angstrom          # or bohr; there is no default
  charge: 0
  multiplicity: 1          # 2S + 1; without this line, the lowest that fits
  atoms:                   # or `xyz: water.xyz`, or the rows of a Z-matrix
    - O  0.0   0.000  0.000
    - H  0.0   0.757  0.586
    - H  0.0  -0.757  0.586  # H1 would be a label, and ghost-H has functions but no nucleus

basis: stoscf-2z           # H to Kr; stoscf-3z is nearer the limit, and aug-stoscf-2z suits anions. `stoscf basis` lists all
# basis:                   # or by element
#   O: vb1                 # a built-in set, or {file: O.basis} in ADF's format
#   H: [1s 1.24]           # shells: n, the letter of l, zeta. n may be any real above 1/2, as in 0.955s 1.17

# The rest is optional, and shows the defaults.
integrals:
  tolerance: 1.0e-10       # from 1e-12 to 1e-4
  method: auto             # gauss-bessel forces the second route, as a check
  # cholesky: 1.0e-5       # for larger molecules: vectors that give every integral to this threshold
  # operators: [second_moments, nabla, angular_momentum, attraction]
  # omega: 0.4             # also the two-electron integrals of erf(omega r)/r

scf:
  # method: rhf            # rhf, uhf, rohf, or none for integrals only; rhf for singlets, else uhf
  max_iterations: 100
  stability: true          # test the converged state, and follow an instability downhill
  mp2: false               # add the MP2 energy of a closed shell
  cusp: false              # true makes every orbital meet the cusp condition, for Monte Carlo

# properties: [gradient, frequencies, quadrupole, polarizability]

output:
  eri: true                # false leaves the two-electron integrals out of the file
  mo_integrals: false      # also store the integrals over molecular orbitals
