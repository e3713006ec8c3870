/** Tables to fill in. They read and solve as they stand. */
export const template = `# Replace the rows with your own. Columns after fixed_cost and after demand may be left out.
# direction: one-way / shared / each-way. status: candidate / existing / required / forbidden.
id,from,to,unit_cost,capacity,fixed_cost,direction,status,max_modules
L1,Port,Yard,1,10,20,one-way,candidate,
L2,Yard,Town,2,4,6,shared,candidate,3
L3,Port,Town,4,3,30,one-way,existing,

id,origin,destination,demand,penalty
D1,Port,Town,6,
D2,Yard,Town,2.5,40

# This table may be left out. With it the network lies on a map.
node,longitude,latitude,fixed_cost,capacity
Port,4.48,51.92,,
Yard,6.76,51.43,10,20
Town,8.68,50.11,,
`;
