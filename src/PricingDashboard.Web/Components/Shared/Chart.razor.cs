using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace PricingDashboard.Web.Components.Shared;

/// <summary>
/// The one Plotly wrapper. It sends a figure or a patch to the browser only when it is given a new one.
/// </summary>
public sealed partial class Chart(IJSRuntime js) : IAsyncDisposable
{
    private const string Script = "./js/chart.js";

    private readonly string id = Guid.NewGuid().ToString("N");
    private ElementReference plot;
    private Task<IJSObjectReference>? module;
    private DotNetObjectReference<Chart>? self;
    private Figure? sentFigure;
    private Figure? sentPatch;
    private int sentOver;
    private bool disposed;

    [Parameter, EditorRequired]
    public Figure Figure { get; set; } = new([]);

    /// <summary>
    /// What changes often, such as colours or a time cursor. It is merged over the figure, trace by trace.
    /// </summary>
    [Parameter]
    public Figure? Patch { get; set; }

    /// <summary>The accessible name, and that of a saved image.</summary>
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    /// <summary>A CSS length. Null fills the parent.</summary>
    [Parameter]
    public string? Height { get; set; } = "260px";

    /// <summary>Zooms by wheel, buttons and the + and - keys, and pans by arrow keys.</summary>
    [Parameter]
    public bool Zoomable { get; set; }

    /// <summary>Charts of one group zoom and pan together.</summary>
    [Parameter]
    public string? Group { get; set; }

    [Parameter]
    public EventCallback<ChartPoint> OnClick { get; set; }

    [CascadingParameter(Name = Connections.Name)]
    private int Connection { get; set; }

    /// <summary>Saves a figure that is not on the page. Its layout gives the width and height.</summary>
    public static async Task SaveImageAsync(IJSRuntime js, Figure figure, string name)
    {
        await using var script = await js.InvokeAsync<IJSObjectReference>("import", Script);
        await script.InvokeVoidAsync("downloadFigure", figure.ToJson(), name);
    }

    [JSInvokable]
    public Task ClickedAsync(ChartPoint point) => OnClick.InvokeAsync(point);

    public async ValueTask DisposeAsync()
    {
        disposed = true;
        if (module is not null)
        {
            await CallAsync("remove");
        }

        self?.Dispose();
    }

    protected override void OnParametersSet()
    {
        // What was sent over an earlier connection may never have arrived.
        if (sentOver != Connection)
        {
            sentOver = Connection;
            sentFigure = null;
            module = module is { IsCompletedSuccessfully: true } ? module : null;
        }
    }

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        if (disposed || (ReferenceEquals(Figure, sentFigure) && ReferenceEquals(Patch, sentPatch)))
        {
            return;
        }

        var figure = ReferenceEquals(Figure, sentFigure) ? null : Figure.ToJson();
        sentFigure = Figure;
        sentPatch = Patch;
        self ??= DotNetObjectReference.Create(this);
        await CallAsync(
            "draw",
            plot,
            figure,
            Patch?.ToJson(),
            new
            {
                Zoomable,
                Group,
                Listener = OnClick.HasDelegate ? self : null,
            }
        );
    }

    private async Task CallAsync(string function, params object?[] arguments)
    {
        try
        {
            module ??= js.InvokeAsync<IJSObjectReference>("import", Script).AsTask();
            if (await module is { } loaded)
            {
                await loaded.InvokeVoidAsync(function, [id, .. arguments]);
            }
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException)
        {
            // The tab has closed, so there is nothing left to draw on.
        }
    }
}
