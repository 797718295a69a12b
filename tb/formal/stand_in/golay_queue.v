// Takes golay_queue's place where its RAM would make a proof too large. It admits beats on any
// clocks, and passes each on at once. It checks what prove_queue.v takes for granted, so by that
// proof the real queue would deliver the same beats.
module golay_queue #(
    parameter WIDTH = 8, SLICES = 1, LATENCY = 8, LUT_RAM = 0
) (
    input wire clk, rst, request,
    output wire ready,
    input wire [SLICES-1:0] push,
    input wire [SLICES*WIDTH-1:0] data,
    output wire [SLICES*WIDTH-1:0] m_axis_tdata,
    output wire m_axis_tvalid,
    input wire m_axis_tready
);
  (* anyseq *) wire admits;
  reg [LATENCY-1:0] pipeline = 0;
  always @(posedge clk) pipeline <= rst ? 0 : {pipeline, request && ready};
  assign {ready, m_axis_tvalid, m_axis_tdata} = {admits, push[0], data};
  always @* if (!rst) is_used_rightly : assert (m_axis_tready && push == {SLICES{pipeline[LATENCY-1]}});
endmodule
