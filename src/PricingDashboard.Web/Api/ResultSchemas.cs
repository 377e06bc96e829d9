using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using PricingDashboard.Formats.Results;

namespace PricingDashboard.Web.Api;

/// <summary>The OpenAPI schemas of a result, made from <see cref="ResultTables"/>.</summary>
internal sealed class ResultSchemas(OpenApiDocument document)
{
    public const string Result = "PriceResult";

    public static string Interval => ResultTables.Intervals.SchemaName;

    public void AddAll()
    {
        var interval = RowSchema(ResultTables.Intervals);
        var result = ObjectSchema();
        Add(result, "intervals", ArrayOf(Interval, ResultTables.Intervals.Meaning), required: true);
        foreach (
            var table in ResultTables.All.Where(table =>
                table != ResultTables.Intervals && table.Place != JsonPlace.None
            )
        )
        {
            document.AddComponent(table.SchemaName, RowSchema(table));
            if (table.Place != JsonPlace.Nested)
            {
                Add(
                    table.Place == JsonPlace.Run ? result : interval,
                    table.JsonName,
                    MemberSchema(table),
                    required: !table.IsDetail && table.Missing != WhenMissing.Absent
                );
            }
        }

        var warnings = new OpenApiSchema
        {
            Type = JsonSchemaType.Array,
            Items = new OpenApiSchema { Type = JsonSchemaType.String },
        };
        Add(result, "warnings", warnings, required: true);
        document.AddComponent(Interval, interval);
        document.AddComponent(Result, result);
    }

    private static OpenApiSchema ObjectSchema() =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>(),
            Required = new HashSet<string>(),
        };

    private static void Add(OpenApiSchema parent, string name, IOpenApiSchema member, bool required)
    {
        parent.Properties!.Add(name, member);
        if (required)
        {
            parent.Required!.Add(name);
        }
    }

    private static (JsonSchemaType Type, string? Format) TypeOf(Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Double => (JsonSchemaType.Number, "double"),
            TypeCode.Int32 => (JsonSchemaType.Integer, "int32"),
            TypeCode.Boolean => (JsonSchemaType.Boolean, null),
            _ => (JsonSchemaType.String, type == typeof(DateTimeOffset) ? "date-time" : null),
        };

    private OpenApiSchema RowSchema(ResultTable table)
    {
        var row = ObjectSchema();
        foreach (var column in table.Columns.Where(column => column.IsInJson))
        {
            Add(row, column.Name, ColumnSchema(column), column.Missing != WhenMissing.Absent);
        }

        foreach (var nested in table.Nested)
        {
            var rows = ArrayOf(nested.Table.SchemaName, nested.Meaning);
            Add(row, nested.Name, rows, nested.Missing != WhenMissing.Absent);
        }

        return row;
    }

    private IOpenApiSchema ColumnSchema(ResultColumn column)
    {
        var description = column.Unit == "" ? column.Meaning : $"{column.Unit}. {column.Meaning}";
        if (column.Type.IsEnum)
        {
            var words = Enum.GetNames(column.Type).Select(JsonNamingPolicy.CamelCase.ConvertName);
            document.AddComponent(
                column.Type.Name,
                new OpenApiSchema { Enum = [.. words.Select(word => (JsonNode)word)] }
            );
            return Reference(column.Type.Name, description);
        }

        var (type, format) = TypeOf(column.Type);
        return new OpenApiSchema
        {
            Type = column.Missing == WhenMissing.Never ? type : type | JsonSchemaType.Null,
            Format = format,
            Description = description,
        };
    }

    private IOpenApiSchema MemberSchema(ResultTable table)
    {
        var description = table.IsDetail ? $"{table.Meaning} Absent from a summary." : table.Meaning;
        if (table.Place != JsonPlace.OneRow)
        {
            return ArrayOf(table.SchemaName, description);
        }

        var row = Reference(table.SchemaName, description);
        return table.Missing == WhenMissing.Never
            ? row
            : new OpenApiSchema { OneOf = [new OpenApiSchema { Type = JsonSchemaType.Null }, row] };
    }

    private OpenApiSchema ArrayOf(string name, string description) =>
        new()
        {
            Type = JsonSchemaType.Array,
            Items = new OpenApiSchemaReference(name, document),
            Description = description,
        };

    private OpenApiSchemaReference Reference(string name, string description) =>
        new(name, document) { Description = description };
}
