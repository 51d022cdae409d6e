"""The words of the cover, the title block and the sheets. Templates have this module as `words`."""

import re

from markupsafe import Markup, escape

from calcs.model.sources import Grade, SourceKind
from calcs.model.text import Text

BOOK = Text("结构加固计算书", "Structural retrofit calculations")
CALCULATIONS = Text("计算书", "Calculations")
COVER = Text("封面", "Cover")
CONTENTS = Text("目录", "Contents")
GENERAL = Text("总说明", "General")
SUBMISSION = Text("布置、措施与要求", "Layout, measures and requirements")
APPENDICES = Text("附录", "Appendices")
MEMBER_SHEETS = Text("构件计算", "Member calculations")
CONTINUED = Text("{title}（续）", "{title} (continued)")

PROJECT = Text("工程名称", "Project")
NUMBER = Text("工程编号", "Project no.")
CLIENT = Text("建设单位", "Client")
LOCATION = Text("工程地点", "Location")
HERITAGE_STATUS = Text("保护级别", "Heritage status")
FIRM = Text("设计单位", "Designer")
USE = Text("加固后的用途", "Use after strengthening")
ENVIRONMENT = Text("使用环境", "Environment")
APPRAISAL = Text("所依据的鉴定", "Appraisal relied on")
SPECIES = Text("树种", "Species")
MOISTURE_CONTENT = Text("含水率", "Moisture content")
REVISION = Text("版次", "Revision")
DATE = Text("日期", "Date")
STATUS = Text("状态", "Status")
SOFTWARE = Text("计算软件", "Software")
SUBJECT = Text("构件或章节", "Member or section")
SHEET = Text("张次", "Sheet")
SHEET_OF = Text("第 {n} 张 共 {m} 张", "{n} of {m}")
PAGE = Text("页", "Page")
PAGE_OF = Text("第 {n} 页 共 {m} 页", "Page {n} of {m}")
STATUSES = {"draft": Text("草稿", "DRAFT"), "issue": Text("正式", "ISSUE")}
DRAFT_NOTICE = Text(
    "草稿，不得签署，不得用于施工或报批。", "Draft: not for signature, construction or approval."
)
ILLUSTRATIVE = Text("示例项目，非实际工程", "Illustrative example, not a real project")
CHANGED = Text("改", "REV")

ROLES = {
    "prepared": Text("设计", "Prepared"),
    "checked": Text("校对", "Checked"),
    "approved": Text("审核", "Approved"),
}
SEALS = {
    "firm-seal": Text("设计单位盖章", "Seal of the design firm"),
    "engineer-seal": Text("注册结构工程师盖章", "Seal of the registered structural engineer"),
}
SIGNATURE_AND_DATE = Text("签名及日期", "Signature and date")

MEMBER = Text("构件", "Member")
TYPE = Text("类型", "Type")
DEMAND = Text("作用效应", "Demand")
RESISTANCE = Text("承载力", "Resistance")
UTILISATION = Text("利用率", "Utilisation")
GOVERNING = Text("控制项", "Governing check")
VERDICT = Text("结论", "Verdict")
BEFORE = Text("加固前", "Before")
AFTER = Text("加固后", "After")
AS_IT_STANDS = Text("现状", "As it stands")
PREDICTION = Text("试验均值预测，不用于设计", "Mean prediction, not for design")
INPUTS = Text("输入参数", "Inputs")
DEFAULT = Text("默认值", "default")
PHOTOGRAPHS = Text("现场照片", "Survey photographs")
NOT_COVERED = Text("未涵盖的内容", "Not covered")
BECAUSE = Text("因", "since")
AND = Text("且", "and")
SOLVED = Text("迭代求解，使下式成立（其后验证）：", "Solved by iteration so that, as shown below,")
EMPIRICAL = Text("经验公式，按下列单位取纯数值：", "Empirical, for bare numbers in these units:")
CONFIRMED = Text("工程师已核对", "confirmed by the engineer")
REPLACED = Text("工程师已替换", "replaced by the engineer")

# Shapes as well as colours, so that a photocopy keeps the difference.
SOURCE_MARKS = {SourceKind.CODE: "■", SourceKind.PAPER: "○", SourceKind.RULE: "▲", SourceKind.OWN: "◇"}
GRADE_MARKS = {Grade.TEXT: "", Grade.SECONDARY: "† ", Grade.UNCONFIRMED: "‡ "}
GRADE_SUBSCRIPT = re.compile(r"(?<=(?<![A-Za-z])[a-d])(u)(?![A-Za-z])")  # of a grade in prose, such as au


def graded(html: str) -> Markup:
    """With each grade's subscript. Text that is not yet markup is escaped."""
    return Markup(GRADE_SUBSCRIPT.sub("<sub>u</sub>", escape(html)))
