using static PricingDashboard.Formats.Tests.Cases.RawWorkbook;
using static PricingDashboard.Formats.Tests.Cases.Upload;

namespace PricingDashboard.Formats.Tests.Cases;

public class LiveWorkbookTests
{
    private const string Line = "branch|from_bus|to_bus|reactance_pu|normal_mw\nL|West|East|0.1|";
    private const string From1904 = "<workbookPr date1904='1'/>";

    [Theory]
    [InlineData("", "<c><f>30*2</f></c>")]
    [InlineData("", "<c><f>30*2</f><v/></c>")]
    [InlineData("", "<c><f>30*2</f><v></v></c>")]
    [InlineData("<calcPr fullCalcOnLoad='1'/>", "<c><f>30*2</f><v>0</v></c>")]
    public void A_formula_without_a_saved_value_is_refused_at_its_cell(string settings, string cell)
    {
        var problem = Assert.Single(
            Refusal(Buses, Resources, Offers, Book(settings, new Sheet("branches", Line + cell)))
        );

        Assert.Equal(("branches", 2, "normal_mw"), (problem.Sheet, problem.Row, problem.Column));
        Assert.Contains("Cell E2 is a formula with no saved value", problem.ToString());
    }

    [Theory]
    [InlineData("<c><f>30*2</f><v>60</v></c>", 60.0)]
    [InlineData("<c><f>1-1</f><v>0</v></c>", null)]
    [InlineData("<c t='str'><f>T(1)</f><v></v></c>", null)]
    public void A_formulas_saved_value_is_read(string cell, double? rating) =>
        Assert.Equal(rating, WithSheets(new Sheet("branches", Line + cell)).Case.Branches[0].NormalMw);

    [Theory]
    [InlineData("hidden")]
    [InlineData("veryHidden")]
    public void A_hidden_sheet_is_left_out_and_what_was_read_names_its_sheet(string state)
    {
        var reading = WithSheets(new("branches", Line + "60"), new("branches old", Line + "200", state));

        Assert.Equal(60, reading.Case.Branches[0].NormalMw);
        Assert.Contains("branches old", Assert.Single(reading.Warnings));
        Assert.Equal("branches", reading.Tables.Single(table => table.Table == "branches").Sheet);
    }

    [Fact]
    public void A_hidden_sheet_that_alone_holds_its_table_is_read()
    {
        var reading = WithSheets(new Sheet("branches", Line + "60", "hidden"));

        Assert.Equal(60, reading.Case.Branches[0].NormalMw);
        Assert.Contains("hidden, but was read", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void A_visible_copy_is_refused_and_a_copied_file_is_warned_of()
    {
        var book = Book("", new("branches", Line + "60"), new("branches (2)", Line + "200"));

        Assert.Contains("delete or hide it", Assert.Single(Refusal(Buses, Resources, Offers, book)).ToString());
        Assert.Contains(
            "If it is a copy",
            Assert.Single(
                Read(Buses, Resources, Offers, Branches, Branches with { Name = "branches (1).csv" }).Warnings
            )
        );
    }

    [Fact]
    public void Each_merged_cell_has_the_value_of_the_first()
    {
        var buses = new Sheet("buses", "bus|load_mw|zone\nWest|0|Z\nEast|100|", Merged: "C2:C3");

        Assert.Equal(["Z", "Z"], Read(Branches, Resources, Offers, Book("", buses)).Case.Buses.Select(bus => bus.Zone));
    }

    [Theory]
    [InlineData("", "time", "45355.5", 12)]
    [InlineData(From1904, "time", "43893.5", 12)]
    [InlineData(From1904, "date|time", "<c s='3'><v>43893</v></c>|<c s='2'><v>0.25</v></c>", 6)]
    [InlineData("", "date|hour_ending", "<c s='3'><v>45355</v></c>|<c s='1'><v>1</v></c>", 23)]
    [InlineData("", "date|hour_ending", "<c s='3'><v>45355</v></c>|<c s='2'><v>1</v></c>", 23)]
    [InlineData("", "date|hour_ending", "45355|<c s='1'><v>0.2916666666</v></c>", 6)]
    public void Serial_dates_and_times_are_those_that_the_sheet_shows(
        string settings,
        string header,
        string cells,
        int hour
    )
    {
        var book = Book(settings, new Sheet("loads", $"{header}|bus|load_mw\n{cells}|East|90"));

        Assert.Equal(
            new DateTimeOffset(2024, 3, 4, hour, 0, 0, TimeSpan.FromHours(-6)),
            Assert.Single(Read(Buses, Branches, Resources, Offers, book).Case.Times)
        );
    }

    [Theory]
    [InlineData("branches (2)")]
    [InlineData("branches_old")]
    public void A_copy_with_other_columns_is_refused_too(string name)
    {
        var book = Book("", new("branches", Line + "60"), new(name, "branch|normal_mw\nL|200"));

        Assert.Contains("delete or hide it", Assert.Single(Refusal(Buses, Resources, Offers, book)).ToString());
    }

    [Fact]
    public void Merged_megawatts_are_warned_of()
    {
        var buses = new Sheet("buses", "bus|load_mw\nWest|40\nEast|", Merged: "B2:B3");

        Assert.Contains("not a share", Assert.Single(Read(Branches, Resources, Offers, Book("", buses)).Warnings));
    }

    [Fact]
    public void Among_decimal_commas_a_typed_number_with_a_point_is_refused_and_a_true_one_is_read()
    {
        const string Header = "branch|from_bus|to_bus|reactance_pu|normal_mw\nL|West|East|0,1|";
        var typed = Book("", new Sheet("branches", Header + "<c t='inlineStr'><is><t>1.234</t></is></c>"));

        Assert.Contains("could be 1.234 or 1234", Assert.Single(Refusal(Buses, Resources, Offers, typed)).ToString());
        Assert.Equal(1.234, WithSheets(new Sheet("branches", Header + "1.234")).Case.Branches[0].NormalMw);
    }

    [Fact]
    public void A_strict_workbook_is_told_how_to_be_saved()
    {
        var book = BookIn("http://purl.oclc.org/ooxml/spreadsheetml/main", "", [new("branches", Line)]);

        Assert.Contains("Excel Workbook (*.xlsx)", Assert.Single(Refusal(Buses, Resources, Offers, book)).ToString());
    }

    private static CaseReading WithSheets(params Sheet[] sheets) => Read(Buses, Resources, Offers, Book("", sheets));
}
