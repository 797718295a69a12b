// A golay_accum under any settings, samples, triggers and stalls.
localparam DATA = LANES * 16 * ((OUT_WIDTH + 7) / 8);
(* anyseq *) wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata;
(* anyseq *) wire s_axis_tvalid, trigger_valid, m_axis_tready;
(* anyseq *) wire [31:0] trigger_index;
wire [DATA-1:0] m_axis_tdata;
wire [33:0] m_axis_tuser;
wire rst, m_axis_tlast, m_axis_tvalid, busy, dropped, error;
first_reset reset (.*);

// The settings are held from a trigger until busy falls.
localparam SETTINGS = 2 * MAX_BLOCKS + 84;
(* anyseq *) wire [SETTINGS-1:0] new_settings;
reg [SETTINGS-1:0] old_settings = 0;
wire [SETTINGS-1:0] settings = busy ? old_settings : new_settings;
always @(posedge clk) old_settings <= settings;
wire [2*MAX_BLOCKS-1:0] blocks;
wire [15:0] block_count, repeats, taps, lead;
wire [19:0] period;
assign {blocks, block_count, repeats, period, taps, lead} = settings;
`CORE dut (.*);
