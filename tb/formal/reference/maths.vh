// Exact arithmetic for the references. A point is {y, x}: x + y j, or with RING x + y w, where
// w^2 = w - 1. The includer sets WORD, the bits of x and of y, so that every result fits.
`define POINT [2*WORD-1:0]

function signed [WORD-1:0] x_of(input `POINT z);
  x_of = z[0+:WORD];
endfunction

function signed [WORD-1:0] y_of(input `POINT z);
  y_of = z[WORD+:WORD];
endfunction

function `POINT point(input [WORD-1:0] x, input [WORD-1:0] y);
  point = {y, x};
endfunction

function `POINT plus(input `POINT a, input `POINT b);
  plus = point(x_of(a) + x_of(b), y_of(a) + y_of(b));
endfunction

function `POINT minus(input `POINT z);
  minus = point(-x_of(z), -y_of(z));
endfunction

function `POINT conj(input `POINT z);
  conj = point(RING ? x_of(z) + y_of(z) : x_of(z), -y_of(z));
endfunction

function `POINT times(input `POINT a, input `POINT b);
  times = point(x_of(a) * x_of(b) - y_of(a) * y_of(b),
                x_of(a) * y_of(b) + y_of(a) * x_of(b) + (RING ? y_of(a) * y_of(b) : 1'sb0));
endfunction

// The same for a `u` of 1, -1, j or -j, in far less logic.
function `POINT times_unit(input `POINT z, input `POINT u);
  reg `POINT turned;
  begin
    turned = u[0] ? z : point(-y_of(z), x_of(z));
    times_unit = (u[0] ? u[1] : u[WORD+1]) ? minus(turned) : turned;
  end
endfunction

// U[row, column], where U = [[C, S], [-conj(S), conj(C)]].
function `POINT entry(input `POINT C, input `POINT S, input row, input column);
  entry = row ? (column ? conj(C) : minus(conj(S))) : (column ? S : C);
endfunction

// j^power, or with RING w^power.
function `POINT unit(input [2:0] power);
  integer k;
  reg `POINT z;
  begin
    z = point(1, 0);
    unit = z;
    for (k = 1; k < (RING ? 6 : 4); k = k + 1) begin
      z = times(z, point(0, 1));
      if (power == k) unit = z;
    end
  end
endfunction
