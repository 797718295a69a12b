// The reference of golay_rotate and golay_sequencer. IN_WIDTH bits come in, and one more goes out.
localparam RING = 0, WORD = IN_WIDTH + 2;
localparam IN_FIELD = (IN_WIDTH + 7) / 8 * 8, FIELD = (IN_WIDTH + 8) / 8 * 8;
`include "reference/maths.vh"

// j^power times the sample.
function [2*FIELD-1:0] turned(input [2*IN_FIELD-1:0] sample, input [1:0] power);
  reg signed [IN_WIDTH-1:0] x, y;
  reg signed [FIELD-1:0] i, q;
  begin
    x = sample[0+:IN_WIDTH];
    y = sample[IN_FIELD+:IN_WIDTH];
    i = x_of(times(unit(power), point(x, y)));
    q = y_of(times(unit(power), point(x, y)));
    turned = {q, i};
  end
endfunction
