g3 1 1 0	# maximise x*y + k with 1 <= x^2 + y^2 <= 2 and x + k <= 3.5; ring.col names the variables
 3 2 1 1 0	# variables, constraints, objectives, ranges, equalities
 1 1	# nonlinear constraints, objectives
 0 0	# network constraints: nonlinear, linear
 2 2 2	# nonlinear variables in constraints, objectives, both
 0 0 0 1	# linear network variables, functions, arithmetic, flags
 0 1 0 0 0	# discrete variables: binary, integer, nonlinear (both, constraints, objectives)
 4 3	# nonzeros in the Jacobian, gradient
 0 0	# longest names: constraints, variables
 0 0 0 0 0	# common expressions
C0
o0
o5
v0
n2
o5
v1
n2
C1
n0
O0 1
o2
v0
v1
r
0 1 2
1 3.5
b
0 0 2
0 0 2
0 0 5
k2
2
3
J0 2
0 0
1 0
J1 2
0 1
2 1
G0 3
0 0
1 0
2 1
