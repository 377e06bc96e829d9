using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Psse;

/// <summary>
/// A synthetic study: buses 1, 3 and 2 in area 1, with a multi-section line through 3, and bus 4 in area 2.
/// </summary>
internal static class StudySample
{
    public const string Raw = """
        0,100,33


        1,'NORTH YARD',138,3,1,5
        2,'ST JOHN' S',138,2,1,6
        3,'MID',138,1,1,5
        4,'FAR',69,1,2,6
        0 END OF BUS DATA
        2,'1',1,1,1,100
        0
        0
        1,'1',0,0,0,0,1,0,100,0,1,0,0,1,1,100,200,0
        2,'A',0,0,0,0,1,0,100,0,1,0,0,1,1,100,200,0
        0
        1,2,'1',0,0.1,0,60
        1,3,'1',0,0.05,0,70
        3,2,'1',0,0.05,0,70
        2,4,'1',0,0.1,0,80
        0
        0
        1,1,0,10,'A'
        0 END OF AREA DATA
        'D',1,5,20,500
        1,2
        2,2
        0
        0
        0
        0
        1,2,'&1',1,3
        0
        Q
        """;

    public const string Raw30 = """
        0, 100.00 / PSS/E-30.3


        1,'A',138,3,0,0,1,1
        2,'B',138,2,4,0,2,1
        0
        2,'1',1,1,1,100
        0
        1,'1',0,0,0,0,1,0,100,0,1,0,0,1,1,100,200,0
        2,'A',0,0,0,0,1,0,100,0,1,0,0,1,1,100,200,0
        0
        1,2,'1',0,0.1,0,60
        0
        0
        Q
        """;

    public const string Rawx = """
        {"network": {
          "caseid": {"fields": ["rev", "sbase"], "data": [35, 100]},
          "bus": {"fields": ["baskv", "ibus", "area"], "data": [[138, 1, 1], [138, 2, 2]]},
          "load": {"fields": ["ibus", "pl"], "data": [[2, 100]]},
          "fixshunt": {"fields": ["ibus", "gl"], "data": [[2, 4]]},
          "generator": {"fields": ["ibus", "machid", "pt", "pb"], "data": [[1, "1 ", 200, 0], [2, "A", 200, 0]]},
          "transformer": {"fields": ["ibus", "jbus", "kbus", "x1_2", "wdg1rate1"], "data": [[1, 2, 0, 0.1, 60]]}
        }}
        """;

    public static InputFile Sub { get; } =
        File(
            "a.sub",
            "SUBSYSTEM 'MY GRID'\n JOIN\n  AREAS 1 2\n  KVRANGE 100 500\n END\nEND\nSYSTEM LOW\n KV 69\nEND\nEND"
        );
}
