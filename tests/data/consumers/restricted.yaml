# Each contraction has one n, so TREXIO keeps it. The ghost is a centre without an atom.
molecule: {units: bohr, atoms: [Li 0.1 -0.2 0.3, ghost-He -2 0.5 1, H 1.9 1.1 -1.4]}
basis:
  Li: [{shells: [1s 2.5, 1s 4.5], coefficients: [[1, 0.1]]}, 2s 0.8, 3p 1, 3d 1.2]
  He: [2s 1]
  H: [1s 1, {shells: [2p 1, 2p 2], coefficients: [[1, 0.5]]}]
output: {eri: false}
