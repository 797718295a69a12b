// golay_detect as a stream core, for the C++ driver. Each report is a beat, and cannot be stalled.
// A configuration gives the settings, and the index of the next sample.
module soak_detect #(
    parameter integer LANES = 1,
    parameter integer IN_WIDTH = 20,
    parameter integer MAX_SPAN_LOG2 = 3
) (
    input wire clk, rst,
    input wire [71:0] s_axis_config_tdata,
    input wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input wire s_axis_config_tvalid, s_axis_tvalid, m_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire s_axis_config_tready, s_axis_tready, m_axis_tvalid, m_axis_tlast
);
  reg use_b;
  reg [7:0] threshold;
  reg [3:0] span_log2;
  reg [23:0] holdoff;
  reg [3:0] settling;  // a new span restarts the mean
  assign {s_axis_config_tready, s_axis_tready, m_axis_tlast} = {1'b1, settling == 0, 1'b0};

  always @(posedge clk) begin
    settling <= {settling[2:0], s_axis_config_tvalid};
    if (s_axis_config_tvalid) begin
      {use_b, span_log2, threshold, holdoff} <= s_axis_config_tdata[68:32];
      core.search.cell_index <= s_axis_config_tdata[31:5];
    end
  end

  golay_detect #(LANES, IN_WIDTH, MAX_SPAN_LOG2) core (
      .*, .enable(1'b1), .s_axis_tvalid(s_axis_tvalid && s_axis_tready),
      .found_valid(m_axis_tvalid), .found_index(m_axis_tdata), .error()
  );
endmodule
