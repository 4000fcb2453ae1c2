/**
 * Phrases that deflate may refer to, which keeps links short and their QR codes coarse. Every stored link of version 1
 * depends on each byte here: another dictionary is another version of the link format.
 */
export const DICTIONARY = [
  '{"points":[[0,0],[1,0],[1,1],[0,1]],"cells":[[0,1,2,3]],"boundaries":[{"name":"","faces":[[',
  '"regions":[{"where":"x > 0.5","diffusion":"","convection":["1","1"],"reaction":"1","source":"1","dirichlet":"0",',
  '"boundary":[{"where":"left","type":"neumann"},{"where":"right","type":"robin","value":"","coefficient":"top"bottom',
  '"parameters":{"eps":0.01},"solver":"iterative","adapt":{"unknowns":,"fraction":"quadrature":{"face":"upwind":true',
  'exp(x)*cos(pi*y)*sin(pi*z)*atan2(y,x)*sqrt(x^2+y^2)*x*(1-x)*y*(1-y)',
  '"triangles-backslash"squares"cubes"tetrahedra"wedges"voronoi"hexagonal-prisms","domain":"l-shape","seed":',
  '"stabilizer-free"superclose"lifted"simplified"raviart-thomas"conforming"custom","j":"auto","l":,"rho":,"kappa":',
  '"l2Projected","energyProjected","l2Lifted","h1Lifted","weakGradient"error"flat"isosurface"lessons"papers"element"',
  '{"place":"playground","scenario":{"version":1,"mesh":{"family":"hexagons","n":3},',
  '"problem":{"exact":"sin(pi*x)*sin(pi*y)"},"method":{"name":"stabilized","k":2}},',
  '"view":{"field":"u0","layers":{"ub":true,"mesh":true,"exact":false,"gradient":false},"mode2d":"surface",',
  '"mode3d":"plane","plane":{"axis":"z","position":0.5},"shrink":0.25,"isoLevel":0.5},',
  '"plot":{"against":"h","norms":null},"presenting":false}',
].join('');
