using System.Text.Json;
using System.Text.Json.Serialization;

namespace AgeDsl.Reports;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(UndefinedAsNull)])]
[JsonSerializable(typeof(MatrixResult))]
[JsonSerializable(typeof(YieldPerRecruitResult))]
[JsonSerializable(typeof(LifeHistoryResult))]
[JsonSerializable(typeof(GrowthResult))]
[JsonSerializable(typeof(ClosedLoopResult))]
[JsonSerializable(typeof(DynamicPoolResult))]
[JsonSerializable(typeof(PrecisionResult))]
[JsonSerializable(typeof(ReaderErrorResult))]
[JsonSerializable(typeof(ReaderSimulationResult))]
[JsonSerializable(typeof(ExportResult))]
[JsonSerializable(typeof(CatchAtAgeResult))]
[JsonSerializable(typeof(CatchAtAgeSimulationResult))]
internal sealed partial class ResultTypes : JsonSerializerContext;

/// <summary>JSON has no NaN or infinity.</summary>
internal sealed class UndefinedAsNull : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsFinite(value))
        {
            // Adding zero turns -0 into 0.
            writer.WriteNumberValue(value + 0.0);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}
