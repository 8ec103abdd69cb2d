# s to g shells, a contraction of two n, two exponents of one n in one shell, and no symmetry.
molecule: {units: bohr, charge: 1, multiplicity: 2, atoms: [Li 0.1 -0.2 0.3, H 1.9 1.1 -1.4]}
basis:
  Li: [{shells: [1s 2.5, 2s 3.5], coefficients: [[1, 0.1]]}, 1s 4.5, 2s 0.8, 2p 1, 4d 1.5, 4f 1.6, 5g 2]
  H: [1s 1, 1s 1.6, {shells: [2p 1, 2p 2], coefficients: [[1, 0.5]]}]
scf: {cusp: true}
output: {eri: false}
