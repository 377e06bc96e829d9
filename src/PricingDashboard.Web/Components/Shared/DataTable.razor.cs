using Microsoft.AspNetCore.Components;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>The one table: sorts, filters, pages and downloads any rows by their declared columns.</summary>
public partial class DataTable<T>
{
    private List<T> rows = [];
    private string filter = "";
    private string? sortHeader;
    private bool descending;
    private int pageIndex;

    [Parameter, EditorRequired]
    public IReadOnlyList<T> Items { get; set; } = [];

    [Parameter, EditorRequired]
    public IReadOnlyList<TableColumn<T>> Columns { get; set; } = [];

    /// <summary>The table's accessible name.</summary>
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public string Empty { get; set; } = "Nothing to show.";

    [Parameter]
    public int PageSize { get; set; } = 50;

    /// <summary>False shows every row, with no filter or pages.</summary>
    [Parameter]
    public bool Filterable { get; set; } = true;

    /// <summary>By mouse, or by Enter or Space on the focused row.</summary>
    [Parameter]
    public EventCallback<T> OnRowClick { get; set; }

    [Parameter]
    public Func<T, bool>? IsSelected { get; set; }

    /// <summary>Controls beside the filter.</summary>
    [Parameter]
    public RenderFragment? Actions { get; set; }

    private int LastPage => Math.Max(0, rows.Count - 1) / PageSize;

    private string Range =>
        rows.Count <= PageSize
            ? Format.Plural(rows.Count, "row")
            : $"{Format.Count((pageIndex * PageSize) + 1)}–"
                + $"{Format.Count(Math.Min(rows.Count, (pageIndex + 1) * PageSize))} of {Format.Count(rows.Count)}";

    protected override void OnParametersSet() => Arrange();

    private static int Compare(IComparable? left, IComparable? right) =>
        (left, right) is (string a, string b)
            ? NaturalOrder.Compare(a, b)
            : Comparer<IComparable?>.Default.Compare(left, right);

    private EventCallback ClickOn(T row) =>
        OnRowClick.HasDelegate ? new(null, () => OnRowClick.InvokeAsync(row)) : default;

    private string? SortOf(TableColumn<T> column) =>
        column.Header != sortHeader ? null
        : descending ? "descending"
        : "ascending";

    private void SortBy(TableColumn<T> column)
    {
        descending = column.Header == sortHeader ? !descending : column.Numeric;
        sortHeader = column.Header;
        Restart();
    }

    private void Restart()
    {
        pageIndex = 0;
        Arrange();
    }

    private void Arrange()
    {
        var words = filter.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var shown = Items.Where(row =>
            words.All(word =>
                Columns.Any(column => column.Text(row)?.Contains(word, StringComparison.OrdinalIgnoreCase) == true)
            )
        );
        if (Columns.FirstOrDefault(column => column.Header == sortHeader) is { } sort)
        {
            var blanksLast = shown.OrderBy(row => sort.Value(row) is null);
            var order = Comparer<IComparable?>.Create(Compare);
            shown = descending ? blanksLast.ThenByDescending(sort.Value, order) : blanksLast.ThenBy(sort.Value, order);
        }

        rows = [.. shown];
        pageIndex = Math.Min(pageIndex, LastPage);
    }
}
