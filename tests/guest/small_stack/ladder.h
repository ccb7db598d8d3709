#ifndef LADDER_H
#define LADDER_H

/* Asks for several routes, a cut and a reason along a long ladder. Takes an `enum pricing *`. */
void *climb_ladder(void *pricing);

#endif
