using System.Globalization;
using System.Text;

namespace PricingDashboard.Tests.Support;

/// <summary>Synthetic files in the layout of ERCOT's 60-day SCED disclosure.</summary>
public static class DisclosureFiles
{
    public const string SmallHeader =
        "SCED Time Stamp,Repeated Hour Flag,QSE,Resource Name,Resource "
        + "Type,Telemetered Resource Status,LSL,HSL,LDL,HDL,Base Point,"
        + "SCED1 Curve-MW1,SCED1 Curve-Price1,SCED1 Curve-MW2,SCED1 Curve-Price2,SCED1 Curve-MW3,SCED1 Curve-Price3\n";

    /// <summary>
    /// A offers 10 + MW/10 and B 20 + MW/10. In the first run, 200 MW beside wind C's 30 clear at $25, with 150 and 50
    /// MW, as published. In the second, C is gone and 240 MW clear at $27 with 170 and 70 MW, where the file has 160
    /// and 80 MW, offered at $26 and $28.
    /// </summary>
    public const string Small =
        SmallHeader
        + """
            06/01/2015 10:00:12,N,Q1,A,CLLIG,ON,0,200,0,200,150,0,10,200,30,0,0
            06/01/2015 10:00:12,N,Q2,B,SCGT90,ON,0,200,0,200,50,0,20,200,40,,
            06/01/2015 10:00:12,N,Q2,C,WIND,ON,0,30,0,30,30,0,-20,30,-20,0,0
            06/01/2015 10:05:10,N,Q1,A,CLLIG,ON,0,200,0,200,160,0,10,200,30,0,0
            06/01/2015 10:05:10,N,Q2,B,SCGT90,ON,0,200,0,200,80,0,20,200,40,,

            """;

    public const string SmallLambdas =
        "SCEDTimestamp,RepeatedHourFlag,SystemLambda\n06/01/2015 10:00:12,N,24\n06/01/2015 10:05:10,N,30\n";

    /// <summary>
    /// A day of 190 columns, by default 120,672 rows. Each unit's base point is where its curve meets the run's lambda,
    /// so a replay should find the same. Wind's limits and curve change in every run, and every tenth unit is listed
    /// for only half of the day.
    /// </summary>
    public static void WriteDay(Stream stream, int seed = 1, int units = 441, int runs = 288)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        void Write(IEnumerable<object> cells) =>
            writer.WriteLine(
                string.Join(',', cells.Select(cell => string.Create(CultureInfo.InvariantCulture, $"\"{cell}\"")))
            );

        Write([
            "SCED Time Stamp",
            "Repeated Hour Flag",
            "QSE",
            "DME",
            "Resource Name",
            "Resource Type",
            .. Columns("SCED1 Curve", 35),
            .. Columns("SCED2 Curve", 35),
            "Output Schedule",
            "HSL",
            "HASL",
            "HDL",
            "LSL",
            "LASL",
            "LDL",
            "Telemetered Resource Status",
            "Base Point",
            "Telemetered Net Output ",
            .. "REGUP REGDN RRS RRSFFR NSRS ECRS".Split(' ').Select(service => $"Ancillary Service {service}"),
            "Bid_Type",
            "Start Up Cold Offer",
            "Start Up Hot Offer",
            "Start Up Inter Offer",
            "Min Gen Cost",
            .. Columns("Submitted TPO", 10),
            "Proxy Extension",
            "Ramp Rate Up",
            "Ramp Rate Down",
        ]);
        var random = new Random(seed);
        var fleet = Enumerable
            .Range(0, units)
            .Select(_ => (Mw: 50.0 + random.Next(300), Price: 10 + (25 * random.NextDouble())))
            .ToArray();
        for (var run = 0; run < runs; run++)
        {
            var time = new DateTime(2016, 8, 11).AddSeconds((300 * run) + 10 + random.Next(10));
            var lambda = Lambda(run);
            foreach (var u in Enumerable.Range(0, units).Where(u => u % 10 != 9 || run >= runs / 2))
            {
                var wind = u % 4 == 0;
                var (hsl, first) = wind ? (fleet[u].Mw * (0.4 + (0.2 * random.NextDouble())), -30) : fleet[u];
                var lsl = wind ? 0 : hsl / 4;
                var basePoint = Math.Clamp(hsl * (lambda - first) / 18, lsl, hsl);
                object[] curve =
                [
                    .. Enumerable
                        .Range(0, 35)
                        .SelectMany(n =>
                            n < 10 ? new object[] { n == 9 ? hsl : hsl * n / 9, first + (2 * n) } : [0, 0]
                        ),
                ];
                Write([
                    time.ToString("MM/dd/yyyy HH:mm:ss", CultureInfo.InvariantCulture),
                    "N",
                    $"QSE{u % 30}",
                    "DME",
                    $"UNIT_{u}",
                    wind ? "WIND" : "CCGT90",
                    .. curve,
                    .. curve,
                    "",
                    hsl,
                    hsl,
                    hsl,
                    lsl,
                    lsl,
                    lsl,
                    "ON",
                    basePoint,
                    basePoint + random.NextDouble() - 0.5,
                    0,
                    0,
                    0,
                    0,
                    0,
                    0,
                    "3PT",
                    0,
                    0,
                    0,
                    0,
                    .. curve[..20],
                    "No",
                    10,
                    10,
                ]);
            }
        }
    }

    /// <summary>The lambda to which <see cref="WriteDay"/> dispatches a run.</summary>
    public static double Lambda(int run) => 30 - (10 * Math.Cos(2 * Math.PI * (run - 48) / 288));

    private static IEnumerable<string> Columns(string name, int points) =>
        Enumerable.Range(1, points).SelectMany(n => new[] { $"{name}-MW{n}", $"{name}-Price{n}" });
}
